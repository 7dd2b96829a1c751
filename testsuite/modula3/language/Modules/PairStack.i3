INTERFACE PairStack = Stack(Pair) END PairStack.
