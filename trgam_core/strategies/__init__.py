"""The abstract strategies that plugins implement, and what the core hands to them."""
