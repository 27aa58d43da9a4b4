"""Cases, random networks and independent oracles that the tests share."""
