"""Still maps: SVG, PNG and notebook pictures."""
