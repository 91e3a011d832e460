"""What any routing could reach, and how often a connection breaches its promise."""
