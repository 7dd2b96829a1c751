MODULE PairStack = Stack(Pair) END PairStack.
