"""From cases to timed, verified samples.

In the runner's process: runner -> local or cluster -> worker. In a fresh process for each graph:
sampling -> contenders, timers.
"""
