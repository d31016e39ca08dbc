"""What an organizer asks about an assignment. None of it is part of a solve."""
