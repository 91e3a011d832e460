"""Results shown to people: as text, tables, maps and a report."""
