// The sequence engine.
