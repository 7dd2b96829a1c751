MODULE RefSeq = Sequence(Refany) END RefSeq.
