"""Where things go on a map. Points are complex numbers: x to the right, y downward."""
