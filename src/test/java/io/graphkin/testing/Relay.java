package io.graphkin.testing;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/** Passes connections on to a server of the tests' own, so that a test can make it seem slow or gone. */
public final class Relay implements AutoCloseable {
    /** What the server seems to do. */
    public enum State {
        ANSWERS,
        STALLS,
        HANGS_UP
    }

    private final ServerSocket listener = new ServerSocket(0, 50, InetAddress.getLoopbackAddress());
    private final Set<Socket> sockets = ConcurrentHashMap.newKeySet();
    private final ExecutorService threads = Executors.newCachedThreadPool();
    private volatile State state = State.ANSWERS;

    /** {@code address} is {@code host:port}. */
    public Relay(String address) throws IOException {
        String[] parts = address.split(":");
        threads.submit(() -> {
            while (true) {
                Socket client = listener.accept();
                if (state == State.HANGS_UP) {
                    client.close();
                    continue;
                }
                var server = new Socket(parts[0], Integer.parseInt(parts[1]));
                sockets.addAll(List.of(client, server));
                threads.submit(() -> copy(client, server));
                threads.submit(() -> copy(server, client));
            }
        });
    }

    private boolean copy(Socket from, Socket to) throws IOException, InterruptedException {
        try (from;
                to) {
            to.setTcpNoDelay(true);
            byte[] buffer = new byte[1 << 16];
            for (int count = from.getInputStream().read(buffer);
                    count >= 0;
                    count = from.getInputStream().read(buffer)) {
                while (state == State.STALLS) {
                    Thread.sleep(10);
                }
                to.getOutputStream().write(buffer, 0, count);
            }
            return true;
        }
    }

    public int port() {
        return listener.getLocalPort();
    }

    public void set(State next) throws IOException {
        state = next;
        for (Socket socket : next == State.HANGS_UP ? sockets : Set.<Socket>of()) {
            socket.close();
        }
    }

    @Override
    public void close() throws IOException {
        set(State.HANGS_UP);
        listener.close();
        threads.shutdownNow();
    }
}
