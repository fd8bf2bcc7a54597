"""The network that the user builds."""
