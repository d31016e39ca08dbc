"""The commands, with their help texts. `app` gathers them."""
