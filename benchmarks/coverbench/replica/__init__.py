"""The paper's two algorithms, written the way its authors wrote them.

Algorithm 2's gain is the tests that Algorithm 1 spends on refusing an edge, so the ratio of their
times depends on how they are written. This pair is our own code, written from a description of the
authors' script. It answers to that description and to the script's count of lines, never to the
paper's times. Do not tidy it: the repetition is what is being measured.
"""
