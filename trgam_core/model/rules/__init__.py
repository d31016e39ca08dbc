"""The rule language. It reads the values of the model, and knows nothing of `Problem`."""
