// The tests of three loops are copied at once. The last reuses an address that the second computes
// from a value of the first.
class AddressSharedByNestedLoopTests {
    static Row[] fill(Row[] rows, Row row) {
        for (int i = 0; i < rows.length; i++) rows[i] = row;
        return rows;
    }

    public static void main(String[] args) {
        Row[] rows = fill(new Row[6], new Row());
        int sum = 0;
        for (int i = 0; i < rows[1].skip; i += 2) sum++;
        for (int i = 0; i < rows.length; i++) {
            for (int j = 0; j < rows[i].cells.length; j++) sum += 1 + (int) rows[i].cells[j];
        }
        System.out.println(sum);
    }
}

class Row {
    int skip;
    double[] cells = new double[6];
}
