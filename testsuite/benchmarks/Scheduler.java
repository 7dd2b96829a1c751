// A discrete-event simulation of an operating system's task scheduler.
//
// Tasks compute, wait for disks, take locks and pass messages, on two processors. The same workload
// runs under three policies, and the books must balance after each: all work done, every tick of
// every processor accounted for, every message delivered in order. The optional argument multiplies
// the number of workloads.

import java.util.Random;

public class Scheduler {
    public static void main(String[] args) {
        int scale = args.length > 0 ? Integer.parseInt(args[0]) : 1;
        for (int kind = 0; kind < 3; kind++) {
            Totals totals = new Totals();
            String name = null;
            for (int seed = 0; seed < 3 * scale; seed++) {
                Policy policy = makePolicy(kind);
                Kernel kernel = new Kernel(policy, 2);
                populate(kernel, new Random(seed));
                kernel.run();
                kernel.audit(totals);
                name = policy.name();
            }
            System.out.println(name + ": " + totals);
        }
    }

    private static Policy makePolicy(int kind) {
        switch (kind) {
            case 0: return new RoundRobin(20);
            case 1: return new Feedback(4, 8);
            default: return new FairShare();
        }
    }

    private static void populate(Kernel kernel, Random random) {
        Disk[] disks = {new Disk(), new Disk()};
        Lock[] locks = {new Lock(), new Lock(), new Lock()};
        for (int i = 0; i < 6; i++) {
            kernel.admit(new Batch(1 + i % 3, 20 + random.nextInt(10), 60 + random.nextInt(90)));
        }
        for (int i = 0; i < 10; i++) {
            int stride = 17 + random.nextInt(150);
            kernel.admit(new Transaction(2, 24, locks[i % locks.length], disks[i % disks.length], stride));
        }
        for (int i = 0; i < 4; i++) {
            Mailbox mailbox = new Mailbox(3 + i);
            kernel.admit(new Producer(3, 40, mailbox, 4 + random.nextInt(12)));
            kernel.admit(new Consumer(3, 40, mailbox, 4 + random.nextInt(12)));
        }
    }
}

class Totals {
    long elapsed, busy, waited, turnaround;
    int tasks, switches, preemptions;

    public String toString() {
        return tasks + " tasks in " + elapsed + " ticks, " + busy + " busy, " + switches + " switches, "
                + preemptions + " preemptions, mean wait " + waited / tasks
                + ", mean turnaround " + turnaround / tasks;
    }
}

/** Something that will happen at a known time. Ties go to the event that was posted first. */
abstract class Event {
    long time;
    int serial;

    abstract void happen(Kernel kernel);

    boolean before(Event other) {
        return time < other.time || time == other.time && serial < other.serial;
    }
}

/** A binary heap of events. */
class Calendar {
    private Event[] heap = new Event[2];
    private int size;
    private int posted;

    boolean isEmpty() {
        return size == 0;
    }

    void post(Event event, long time) {
        event.time = time;
        event.serial = posted++;
        if (size == heap.length) {
            Event[] larger = new Event[2 * size];
            System.arraycopy(heap, 0, larger, 0, size);
            heap = larger;
        }
        int hole = size++;
        while (hole > 0 && event.before(heap[(hole - 1) / 2])) {
            heap[hole] = heap[(hole - 1) / 2];
            hole = (hole - 1) / 2;
        }
        heap[hole] = event;
    }

    Event takeFirst() {
        Event first = heap[0];
        Event last = heap[--size];
        int hole = 0;
        for (int child = 1; child < size; child = 2 * hole + 1) {
            if (child + 1 < size && heap[child + 1].before(heap[child])) child++;
            if (!heap[child].before(last)) break;
            heap[hole] = heap[child];
            hole = child;
        }
        heap[hole] = last;
        return first;
    }
}

/** First in, first out. A task is in at most one queue, so it carries the link itself. */
class TaskQueue {
    private Task head, tail;

    boolean isEmpty() {
        return head == null;
    }

    void add(Task task) {
        task.link = null;
        if (head == null) {
            head = task;
        } else {
            tail.link = task;
        }
        tail = task;
    }

    Task remove() {
        Task task = head;
        if (task != null) head = task.link;
        return task;
    }
}

interface Policy {
    String name();

    void makeReady(Task task, boolean preempted);

    /** Null if no task is ready. */
    Task choose();

    int quantum(Task task);
}

class RoundRobin implements Policy {
    private final TaskQueue ready = new TaskQueue();
    private final int slice;

    RoundRobin(int slice) {
        this.slice = slice;
    }

    public String name() {
        return "round robin";
    }

    public void makeReady(Task task, boolean preempted) {
        ready.add(task);
    }

    public Task choose() {
        return ready.remove();
    }

    public int quantum(Task task) {
        return slice;
    }
}

/** A task that uses up its slice sinks to a queue with longer slices, and one that blocks rises. */
class Feedback implements Policy {
    private final TaskQueue[] levels;
    private final int shortestSlice;

    Feedback(int depth, int shortestSlice) {
        this.shortestSlice = shortestSlice;
        levels = new TaskQueue[depth];
        for (int i = 0; i < levels.length; i++) levels[i] = new TaskQueue();
    }

    public String name() {
        return "feedback";
    }

    public void makeReady(Task task, boolean preempted) {
        if (preempted && task.level + 1 < levels.length) task.level++;
        if (!preempted && task.level > 0) task.level--;
        levels[task.level].add(task);
    }

    public Task choose() {
        for (TaskQueue queue : levels) {
            if (!queue.isEmpty()) return queue.remove();
        }
        return null;
    }

    public int quantum(Task task) {
        return shortestSlice << task.level;
    }
}

/** Runs the task that has had the least time for its weight. */
class FairShare implements Policy {
    private Task first;
    private int length;

    public String name() {
        return "fair share";
    }

    private static boolean deservesMore(Task task, Task other) {
        return task.used * other.weight < other.used * task.weight;
    }

    public void makeReady(Task task, boolean preempted) {
        length++;
        if (first == null || deservesMore(task, first)) {
            task.link = first;
            first = task;
            return;
        }
        Task previous = first;
        while (previous.link != null && !deservesMore(task, previous.link)) previous = previous.link;
        task.link = previous.link;
        previous.link = task;
    }

    public Task choose() {
        Task task = first;
        if (task != null) {
            first = task.link;
            length--;
        }
        return task;
    }

    public int quantum(Task task) {
        return Math.max(10, 60 * task.weight / (length + 1));
    }
}

class Processor extends Event {
    Task running, previous;
    int slice;
    long busy, idle, idleSince;

    void happen(Kernel kernel) {
        Task task = running;
        running = null;
        idleSince = kernel.now;
        busy += slice;
        task.used += slice;
        task.burst -= slice;
        if (task.burst > 0) {
            kernel.preempt(task);
        } else {
            kernel.resume(task);
        }
    }
}

class Kernel {
    private final Policy policy;
    private final Processor[] processors;
    private final Calendar calendar = new Calendar();
    private Task admitted;
    private int switches, preemptions;
    long now;

    Kernel(Policy policy, int processorCount) {
        this.policy = policy;
        processors = new Processor[processorCount];
        for (int i = 0; i < processorCount; i++) processors[i] = new Processor();
    }

    void admit(Task task) {
        task.older = admitted;
        admitted = task;
        resume(task);
    }

    void after(int delay, Event event) {
        calendar.post(event, now + delay);
    }

    /** Lets a task go on until it needs a processor, blocks or ends. */
    void resume(Task task) {
        while (task.burst == 0) {
            if (task.rounds == 0) {
                task.finished = now;
                return;
            }
            if (!task.step(this)) return;
        }
        task.readySince = now;
        policy.makeReady(task, false);
    }

    void preempt(Task task) {
        preemptions++;
        task.readySince = now;
        policy.makeReady(task, true);
    }

    private void dispatch() {
        for (int i = 0; i < processors.length; i++) {
            Processor processor = processors[i];
            if (processor.running != null) continue;
            Task task = policy.choose();
            if (task == null) return;
            if (task != processor.previous) switches++;
            task.waited += now - task.readySince;
            processor.idle += now - processor.idleSince;
            processor.running = processor.previous = task;
            processor.slice = Math.min(task.burst, policy.quantum(task));
            after(processor.slice, processor);
        }
    }

    void run() {
        dispatch();
        while (!calendar.isEmpty()) {
            Event event = calendar.takeFirst();
            require(event.time >= now, "time ran backwards");
            now = event.time;
            event.happen(this);
            dispatch();
        }
    }

    void audit(Totals totals) {
        long used = 0;
        for (Task task = admitted; task != null; task = task.older) {
            require(task.finished >= 0, "a task never finished");
            require(task.used == task.demanded, "a task got the wrong amount of time");
            used += task.used;
            totals.tasks++;
            totals.waited += task.waited;
            totals.turnaround += task.finished;
        }
        for (Processor processor : processors) {
            require(processor.busy + processor.idle == processor.idleSince, "a processor lost time");
            used -= processor.busy;
            totals.busy += processor.busy;
        }
        require(used == 0, "tasks and processors disagree");
        totals.elapsed += now;
        totals.switches += switches;
        totals.preemptions += preemptions;
    }

    static void require(boolean holds, String problem) {
        if (!holds) throw new IllegalStateException(problem);
    }
}

class Lock {
    private final TaskQueue waiting = new TaskQueue();
    private Task owner;

    boolean acquire(Task task) {
        if (owner == null) {
            owner = task;
            return true;
        }
        waiting.add(task);
        return false;
    }

    void release(Kernel kernel, Task task) {
        Kernel.require(owner == task, "a lock was released by a stranger");
        owner = waiting.remove();
        if (owner != null) kernel.resume(owner);
    }
}

/** Serves the nearest request first. */
class Disk extends Event {
    static final int TRACKS = 200;

    private static class Request {
        Task task;
        int track;
        Request next;
    }

    private final Request pending = new Request();
    private Request current;
    private int arm;

    void read(Kernel kernel, Task task, int track) {
        Request request = new Request();
        request.task = task;
        request.track = track;
        request.next = pending.next;
        pending.next = request;
        if (current == null) startNext(kernel);
    }

    private void startNext(Kernel kernel) {
        Request beforeBest = pending;
        for (Request before = pending; before.next != null; before = before.next) {
            if (Math.abs(before.next.track - arm) < Math.abs(beforeBest.next.track - arm)) {
                beforeBest = before;
            }
        }
        current = beforeBest.next;
        if (current == null) return;
        beforeBest.next = current.next;
        kernel.after(15 + Math.abs(current.track - arm) / 4, this);
        arm = current.track;
    }

    void happen(Kernel kernel) {
        Task task = current.task;
        startNext(kernel);
        kernel.resume(task);
    }
}

/** A ring of messages between one sender and one receiver. */
class Mailbox {
    private final int[] ring;
    private int first, count;
    private Task sleeper;

    Mailbox(int capacity) {
        ring = new int[capacity];
    }

    boolean send(Kernel kernel, Task task, int message) {
        if (count == ring.length) {
            sleeper = task;
            return false;
        }
        ring[(first + count++) % ring.length] = message;
        wake(kernel);
        return true;
    }

    /** Negative if the task must wait. */
    int receive(Kernel kernel, Task task) {
        if (count == 0) {
            sleeper = task;
            return -1;
        }
        int message = ring[first];
        first = (first + 1) % ring.length;
        count--;
        wake(kernel);
        return message;
    }

    private void wake(Kernel kernel) {
        Task task = sleeper;
        sleeper = null;
        if (task != null) kernel.resume(task);
    }
}

abstract class Task {
    final int weight;
    int rounds, burst, level;
    long used, demanded, waited, readySince, finished = -1;
    Task link, older;

    Task(int weight, int rounds) {
        this.weight = weight;
        this.rounds = rounds;
    }

    /** Does the next thing in the task's script, and says whether it can go on. */
    abstract boolean step(Kernel kernel);

    boolean compute(int ticks) {
        burst = ticks;
        demanded += ticks;
        return true;
    }
}

class Batch extends Task {
    private final int chunk;

    Batch(int weight, int rounds, int chunk) {
        super(weight, rounds);
        this.chunk = chunk;
    }

    boolean step(Kernel kernel) {
        rounds--;
        return compute(chunk);
    }
}

class Transaction extends Task {
    private static final int PREPARE = 0, LOCK = 1, READ = 2, UPDATE = 3, COMMIT = 4;

    private final Lock lock;
    private final Disk disk;
    private final int stride;
    private int phase, track;

    Transaction(int weight, int rounds, Lock lock, Disk disk, int stride) {
        super(weight, rounds);
        this.lock = lock;
        this.disk = disk;
        this.stride = stride;
    }

    boolean step(Kernel kernel) {
        switch (phase++) {
            case PREPARE:
                return compute(5 + track % 25);
            case LOCK:
                return lock.acquire(this);
            case READ:
                track = (track + stride) % Disk.TRACKS;
                disk.read(kernel, this, track);
                return false;
            case UPDATE:
                return compute(3 + track % 7);
            case COMMIT:
                phase = PREPARE;
                rounds--;
                lock.release(kernel, this);
                return true;
            default:
                throw new IllegalStateException("no such phase");
        }
    }
}

class Producer extends Task {
    private final Mailbox mailbox;
    private final int cost;
    private int sent;

    Producer(int weight, int rounds, Mailbox mailbox, int cost) {
        super(weight, rounds);
        this.mailbox = mailbox;
        this.cost = cost;
    }

    boolean step(Kernel kernel) {
        if (!mailbox.send(kernel, this, sent)) return false;
        sent++;
        rounds--;
        return compute(cost);
    }
}

class Consumer extends Task {
    private final Mailbox mailbox;
    private final int cost;
    private int received;

    Consumer(int weight, int rounds, Mailbox mailbox, int cost) {
        super(weight, rounds);
        this.mailbox = mailbox;
        this.cost = cost;
    }

    boolean step(Kernel kernel) {
        int message = mailbox.receive(kernel, this);
        if (message < 0) return false;
        Kernel.require(message == received++, "a message came out of order");
        rounds--;
        return compute(cost + message % 3);
    }
}
