package org.meshreplay.dist.browser;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.meshreplay.dist.Started;
import org.meshreplay.job.Ports;

/** A real Chromium, driven through ChromeDriver's WebDriver protocol on loopback. */
final class Browser implements AutoCloseable {
    private static final ObjectMapper JSON = new ObjectMapper();
    private static final String ELEMENT = "element-6066-11e4-a52e-4f735466cecf";

    private final HttpClient http =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
    private final Process driver;
    private final String session;

    private Browser(Path chromium, Path chromedriver, Path folder) throws Exception {
        int port = Ports.free();
        Path log = folder.resolve("chromedriver.log");
        driver = new ProcessBuilder(chromedriver.toString(), "--port=" + port)
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
        try {
            Started.await("ChromeDriver starts", () -> Files.readString(log).contains("started successfully"));
            String sessions = "http://127.0.0.1:" + port + "/session";
            Map<String, Object> wanted = Map.of(
                    "goog:chromeOptions", Map.of("binary", chromium.toString(), "args", flags(folder)),
                    "goog:loggingPrefs", Map.of("browser", "ALL", "performance", "ALL"));
            session = sessions + "/"
                    + send("POST", sessions, Map.of("capabilities", Map.of("alwaysMatch", wanted)))
                            .path("sessionId")
                            .asText();
        } catch (Exception | AssertionError failure) {
            end();
            throw failure;
        }
    }

    /** Skips the tests if there is no browser on the PATH, except in CI, where that is a failure. */
    static Browser start(Path folder) throws Exception {
        Optional<Path> chromium = onPath("chromium").or(() -> onPath("chromium-browser"));
        Optional<Path> chromedriver = onPath("chromedriver");
        boolean found = chromium.isPresent() && chromedriver.isPresent();
        String missing = "chromium and chromedriver are not both on the PATH";
        assertThat(found || !"true".equals(System.getenv("CI"))).as(missing).isTrue();
        if (!found) {
            System.out.println("Skipping browser tests: " + missing);
        }
        assumeTrue(found, missing);
        return new Browser(chromium.orElseThrow(), chromedriver.orElseThrow(), folder);
    }

    /** Opens a page, and forgets what earlier ones logged. */
    void open(String url) throws Exception {
        post("/url", Map.of("url", "about:blank"));
        log("browser");
        log("performance");
        post("/url", Map.of("url", url));
    }

    void emulate(int width, String colourScheme) throws Exception {
        devTools(
                "Emulation.setDeviceMetricsOverride",
                Map.of("width", width, "height", 900, "deviceScaleFactor", 1, "mobile", false));
        devTools(
                "Emulation.setEmulatedMedia",
                Map.of("features", List.of(Map.of("name", "prefers-color-scheme", "value", colourScheme))));
    }

    JsonNode evaluate(String body, Object... arguments) throws Exception {
        return post("/execute/sync", Map.of("script", body, "args", List.of(arguments)));
    }

    void click(String selector) throws Exception {
        String id = post("/element", Map.of("using", "css selector", "value", selector))
                .path(ELEMENT)
                .asText();
        post("/element/" + id + "/click", Map.of());
    }

    /** The text of each visible element that matches. */
    List<String> texts(String selector) throws Exception {
        return strings(evaluate(
                "return [...document.querySelectorAll(arguments[0])].filter(e => e.checkVisibility()).map(e => e.textContent)",
                selector));
    }

    /** The errors and warnings on the console since the last call. */
    List<String> complaints() throws Exception {
        return elements(log("browser"))
                .filter(entry ->
                        Set.of("SEVERE", "WARNING").contains(entry.path("level").asText()))
                .map(entry -> entry.path("message").asText())
                .toList();
    }

    /** The addresses that the page has asked for since the last call. */
    List<String> requests() throws Exception {
        List<String> urls = new ArrayList<>();
        for (JsonNode entry : log("performance")) {
            JsonNode event = JSON.readTree(entry.path("message").asText()).path("message");
            if (event.path("method").asText().equals("Network.requestWillBeSent")) {
                urls.add(event.at("/params/request/url").asText());
            }
        }
        return urls.stream().filter(url -> !url.startsWith("data:")).toList();
    }

    static Stream<JsonNode> elements(JsonNode array) {
        return StreamSupport.stream(array.spliterator(), false);
    }

    static List<String> strings(JsonNode array) {
        return elements(array).map(JsonNode::asText).toList();
    }

    @Override
    public void close() throws IOException {
        try {
            send("DELETE", session, Map.of());
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
        } finally {
            end();
        }
    }

    private void end() {
        List<ProcessHandle> all = Stream.concat(driver.descendants(), Stream.of(driver.toHandle()))
                .toList();
        all.forEach(ProcessHandle::destroyForcibly);
        driver.onExit().join();
    }

    private void devTools(String command, Map<String, ?> parameters) throws Exception {
        post("/goog/cdp/execute", Map.of("cmd", command, "params", parameters));
    }

    private JsonNode log(String type) throws Exception {
        return post("/se/log", Map.of("type", type));
    }

    private JsonNode post(String path, Map<String, ?> body) throws Exception {
        return send("POST", session + path, body);
    }

    private JsonNode send(String method, String url, Map<String, ?> body) throws IOException, InterruptedException {
        HttpRequest request = HttpRequest.newBuilder(URI.create(url))
                .timeout(Started.PATIENCE)
                .method(method, HttpRequest.BodyPublishers.ofString(JSON.writeValueAsString(body)))
                .build();
        HttpResponse<String> response = http.send(request, HttpResponse.BodyHandlers.ofString());
        assertThat(response.statusCode()).as(response::body).isEqualTo(200);
        return JSON.readTree(response.body()).path("value");
    }

    private static List<String> flags(Path folder) {
        List<String> flags = new ArrayList<>(List.of(
                "--headless",
                "--disable-gpu",
                "--disable-quic",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--window-size=1280,900",
                "--user-data-dir=" + folder.resolve("profile")));
        // Chromium does not start as root with its sandbox.
        if (System.getProperty("user.name").equals("root")) {
            flags.add("--no-sandbox");
        }
        return flags;
    }

    private static Optional<Path> onPath(String program) {
        return Stream.of(System.getenv("PATH").split(File.pathSeparator, -1))
                .map(folder -> Path.of(folder, program))
                .filter(Files::isExecutable)
                .findFirst();
    }
}
