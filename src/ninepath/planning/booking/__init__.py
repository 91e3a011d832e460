"""Which demands fit beside each other, and beside the circuits already sold."""
