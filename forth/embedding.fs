\ What the embedding API asks of the system.
