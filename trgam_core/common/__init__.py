"""What every layer uses: errors, wording, array types and safe file writing."""
