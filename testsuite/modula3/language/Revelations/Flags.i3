INTERFACE Flags = Sequence(Boolean) END Flags.
