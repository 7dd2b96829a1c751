INTERFACE WordStack = Stack(Word) END WordStack.
