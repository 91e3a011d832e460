"""Many requests at once: plans for demands, and audits of circuits."""
