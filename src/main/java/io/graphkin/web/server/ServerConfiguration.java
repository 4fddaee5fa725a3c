package io.graphkin.web.server;

import io.graphkin.engine.Engine;
import io.graphkin.engine.EngineProperties;
import io.graphkin.math.Loops;
import io.micrometer.core.instrument.MeterRegistry;
import java.util.Map;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.boot.actuate.info.InfoContributor;
import org.springframework.boot.tomcat.servlet.TomcatServletWebServerFactory;
import org.springframework.boot.web.server.WebServerFactoryCustomizer;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.web.servlet.config.annotation.ViewControllerRegistry;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;

/** The server's parts that are not routes of the API. */
@Configuration(proxyBeanMethods = false)
public class ServerConfiguration implements WebMvcConfigurer {
    /** Answers up to this size go out in one piece, with a length. */
    public static final int BUFFER_BYTES = 1 << 16;

    @Bean
    WebServerFactoryCustomizer<TomcatServletWebServerFactory> hangUpDetection() {
        return factory -> factory.addContextValves(new DisconnectValve());
    }

    @Bean
    WebServerFactoryCustomizer<TomcatServletWebServerFactory> slowUploads(EngineProperties properties) {
        return factory -> {
            factory.addContextValves(new SlowUploadValve(properties.limits()));
            factory.addConnectorCustomizers(connector -> {
                connector.setProperty("disableUploadTimeout", "false");
                connector.setProperty(
                        "connectionUploadTimeout",
                        String.valueOf(properties.limits().uploadPause().toMillis()));
            });
        };
    }

    @Bean
    WebServerFactoryCustomizer<TomcatServletWebServerFactory> shedding(
            ObjectProvider<Engine> engine,
            ObjectProvider<ProblemHandler> problems,
            ObjectProvider<MeterRegistry> meters) {
        return factory -> factory.addContextValves(
                new LoadSheddingValve(engine::getObject, problems::getObject, meters::getObject));
    }

    /** Ids of items may hold slashes, which arrive escaped. Spring decodes each part of a path by itself. */
    @Bean
    WebServerFactoryCustomizer<TomcatServletWebServerFactory> escapedSlashes() {
        return factory -> factory.addConnectorCustomizers(connector -> {
            connector.setEncodedSolidusHandling("passthrough");
            connector.setEncodedReverseSolidusHandling("passthrough");
        });
    }

    /** Tomcat's 8 KiB make a system call of every thousand numbers of a matrix. */
    @Bean
    WebServerFactoryCustomizer<TomcatServletWebServerFactory> largerBuffers() {
        return factory -> factory.addConnectorCustomizers(connector -> {
            connector.setProperty("socket.appReadBufSize", String.valueOf(BUFFER_BYTES));
            connector.setProperty("socket.appWriteBufSize", String.valueOf(BUFFER_BYTES));
        });
    }

    @Bean
    InfoContributor engineInfo(EngineProperties properties) {
        return info -> info.withDetail(
                "engine", Map.of("loops", Loops.ACTIVE.description(), "workers", properties.workerCount()));
    }

    @Override
    public void addViewControllers(ViewControllerRegistry registry) {
        registry.addViewController("/docs").setViewName("forward:/docs.html");
    }
}
