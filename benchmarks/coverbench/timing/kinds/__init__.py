"""The kinds of algorithm. Each knows how it is loaded, warmed up and charged for memory."""
