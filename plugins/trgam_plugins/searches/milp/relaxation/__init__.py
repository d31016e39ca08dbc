"""The linear relaxation by column generation, its bound, and the dives and branches on it."""
