MODULE TextSeq = Sequence(Text) END TextSeq.
