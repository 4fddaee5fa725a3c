package io.graphkin.engine;

import static java.util.Objects.requireNonNull;

import io.graphkin.format.ItemFileReader;
import io.graphkin.format.file.ArchiveExtractor;
import io.graphkin.method.Method;
import io.graphkin.method.binding.Catalogue;
import io.graphkin.method.binding.Spec;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.ClassPathScanningCandidateComponentProvider;
import org.springframework.context.annotation.Configuration;
import org.springframework.core.type.filter.AnnotationTypeFilter;
import org.springframework.util.ClassUtils;

/** Builds the parts that come from below the engine, and so know nothing of Spring. */
@Configuration(proxyBeanMethods = false)
class EngineConfiguration {
    /** Finds the methods on the class path, so that adding one needs no registration. */
    @Bean
    Catalogue catalogue() {
        var scanner = new ClassPathScanningCandidateComponentProvider(false);
        scanner.addIncludeFilter(new AnnotationTypeFilter(Spec.class));
        return new Catalogue(scanner.findCandidateComponents(Method.class.getPackageName()).stream()
                .<Class<?>>map(found -> ClassUtils.resolveClassName(
                        requireNonNull(found.getBeanClassName()), Spec.class.getClassLoader()))
                .toList());
    }

    @Bean
    ItemFileReader fileReader(EngineProperties properties) {
        return new ItemFileReader(new ArchiveExtractor(
                properties.limits().unpackedSize().toBytes(),
                properties.limits().archiveEntries()));
    }
}
