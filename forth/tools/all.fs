\ The programming tools.
