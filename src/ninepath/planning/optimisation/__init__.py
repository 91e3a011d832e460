"""The most valuable plan for an order book, by column generation. optimiser.py leads."""
