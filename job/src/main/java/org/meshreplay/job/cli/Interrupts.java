package org.meshreplay.job.cli;

import java.lang.invoke.MethodHandleProxies;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;

/**
 * Catches Ctrl-C and SIGTERM. A shutdown hook would not do, since Flink's own hooks would run beside it and delete what
 * a savepoint needs. The JDK's signal class is supported but unofficial, so javac allows it only by reflection.
 */
final class Interrupts {
    private static final int INTERRUPTED = 130;

    private final AtomicBoolean received = new AtomicBoolean();

    /** From now on the first signal runs {@code onFirst}, and a second ends the process at once. */
    void listen(Runnable onFirst) {
        Runnable onSignal = () -> {
            if (received.getAndSet(true)) {
                Runtime.getRuntime().halt(INTERRUPTED);
            }
            onFirst.run();
        };
        try {
            Class<?> signal = Class.forName("sun.misc.Signal");
            Class<?> handlerType = Class.forName("sun.misc.SignalHandler");
            Object handler = MethodHandleProxies.asInterfaceInstance(
                    handlerType,
                    MethodHandles.dropArguments(
                            MethodHandles.publicLookup()
                                    .findVirtual(Runnable.class, "run", MethodType.methodType(void.class))
                                    .bindTo(onSignal),
                            0,
                            signal));
            for (String name : List.of("INT", "TERM")) {
                signal.getMethod("handle", signal, handlerType)
                        .invoke(null, signal.getConstructor(String.class).newInstance(name), handler);
            }
        } catch (ReflectiveOperationException missing) {
            throw new IllegalStateException("This JVM lacks the module jdk.unsupported", missing);
        }
    }

    boolean wereReceived() {
        return received.get();
    }
}
