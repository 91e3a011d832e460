"""The immutable network, its risks, and the probability that things are down together."""
