"""`sla`: the chance that a period's downtime passes what was promised."""
