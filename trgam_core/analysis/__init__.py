"""Alternatives, reasons and sensitivity, found by asking the pipeline changed questions."""
