"""A site and the settings in, one immutable result out, with every number that is shown."""
