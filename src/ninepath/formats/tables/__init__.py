"""The one table reader: headers become fields."""
