"""From saved rows to numbers: ratios, intervals, fits, verdicts and summaries. It draws nothing."""
