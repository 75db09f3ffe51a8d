"""Many graphs: what is still to measure, where it runs, and how far it has got.

In the command's own process: plan -> runner -> local or cluster -> supervisor.
In the process that holds a graph: worker -> sampling.
"""
