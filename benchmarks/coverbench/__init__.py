"""The benchmark harness. Its interface is the `coverbench` command; the modules are internal.

Data flows one way: config -> cases -> graphs -> measure -> results | results -> report.
"""
