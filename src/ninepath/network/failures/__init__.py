"""What fails together, how often, and what that cuts off."""
