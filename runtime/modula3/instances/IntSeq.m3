MODULE IntSeq = Sequence(Integer) END IntSeq.
