package org.meshreplay.model.scheme;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.zip.CRC32;

/** Where a server's consistent hash puts members and URLs. All values are unsigned and have 32 bits. */
enum RingHash {
    /** {@code hash $request_uri consistent}. */
    NGINX(160) {
        @Override
        long[] points(String member, int count) {
            Matcher address = ADDRESS.matcher(member);
            boolean hasPort = address.matches() && !member.startsWith(UNIX);
            String host =
                    hasPort ? address.group(1) : member.startsWith(UNIX) ? member.substring(UNIX.length()) : member;
            byte[] name = (host + "\0" + (hasPort ? address.group(2) : "")).getBytes(UTF_8);
            ByteBuffer seed = ByteBuffer.allocate(name.length + Integer.BYTES)
                    .order(ByteOrder.LITTLE_ENDIAN)
                    .put(name);
            long[] points = new long[count];
            for (int i = 0; i < count; i++) {
                points[i] = crc(seed.array(), 0, seed.capacity());
                seed.putInt(name.length, (int) points[i]);
            }
            return points;
        }

        @Override
        long key(byte[] url, int hostStart, int pathStart, int end) {
            return crc(url, pathStart, end);
        }
    },

    /** The shard director with {@code by=URL}. */
    VARNISH(67) {
        @Override
        long key(byte[] url, int hostStart, int pathStart, int end) {
            return tailOfSha(url, pathStart, end);
        }
    },

    /** The shard director with its default, {@code by=HASH}, under the built-in {@code vcl_hash}. */
    VARNISH_HASH(67) {
        @Override
        long key(byte[] url, int hostStart, int pathStart, int end) {
            MessageDigest sha = SHA_256.get();
            sha.update(url, pathStart, end - pathStart);
            sha.update((byte) 0);
            sha.update(url, hostStart, pathStart - hostStart);
            sha.update((byte) 0);
            return Integer.toUnsignedLong(ByteBuffer.wrap(sha.digest()).getInt());
        }
    };

    private static final String UNIX = "unix:";
    private static final Pattern ADDRESS = Pattern.compile("(.*):(\\d*)");
    private static final ThreadLocal<MessageDigest> SHA_256 = ThreadLocal.withInitial(() -> {
        try {
            return MessageDigest.getInstance("SHA-256");
        } catch (NoSuchAlgorithmException missing) {
            throw new IllegalStateException("This Java runtime has no SHA-256", missing);
        }
    });

    private final int pointsPerWeight;

    RingHash(int pointsPerWeight) {
        this.pointsPerWeight = pointsPerWeight;
    }

    abstract long key(byte[] url, int hostStart, int pathStart, int end);

    long[] points(String member, int count) {
        return IntStream.range(0, count)
                .mapToObj(replica -> (member + replica).getBytes(UTF_8))
                .mapToLong(name -> tailOfSha(name, 0, name.length))
                .toArray();
    }

    long pointsFor(double weight) {
        return (long) (pointsPerWeight * Math.max(1, weight));
    }

    /** Whether a key beyond the last point goes to the first. Varnish gives it to the last. */
    boolean wraps() {
        return this == NGINX;
    }

    private static long crc(byte[] bytes, int from, int to) {
        CRC32 crc = new CRC32();
        crc.update(bytes, from, to - from);
        return crc.getValue();
    }

    private static long tailOfSha(byte[] bytes, int from, int to) {
        MessageDigest sha = SHA_256.get();
        sha.update(bytes, from, to - from);
        ByteBuffer digest = ByteBuffer.wrap(sha.digest()).order(ByteOrder.LITTLE_ENDIAN);
        return Integer.toUnsignedLong(digest.getInt(digest.capacity() - Integer.BYTES));
    }
}
