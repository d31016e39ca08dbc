"""Results out: to the terminal, and to JSON, CSV, xlsx and HTML files."""
