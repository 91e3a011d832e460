"""One module a method, chosen in `dispatch`."""
