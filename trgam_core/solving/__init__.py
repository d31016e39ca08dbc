"""The pipeline, the verification of what a search returns, and why no team exists."""
