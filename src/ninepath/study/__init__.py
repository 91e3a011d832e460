"""The simulations of the paper's section VIII."""
