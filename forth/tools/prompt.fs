\ What the prompt asks of the system.
