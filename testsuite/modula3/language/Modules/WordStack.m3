MODULE WordStack = Stack(Word) END WordStack.
