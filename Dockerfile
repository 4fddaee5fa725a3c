ARG BUILD_IMAGE=maven:3.9-eclipse-temurin-25
ARG RUNTIME_IMAGE=eclipse-temurin:25-jre

FROM ${BUILD_IMAGE} AS build
WORKDIR /build
COPY .mvn .mvn
COPY pom.xml openapi.yaml LICENSE NOTICE ./
COPY src/main src/main
RUN mvn --batch-mode --no-transfer-progress package -Dmaven.test.skip=true -Dcodegen.skip=true

FROM ${RUNTIME_IMAGE}
WORKDIR /app
COPY --from=build /build/target/graphkin.jar graphkin.jar
ENV JDK_JAVA_OPTIONS="--add-modules=jdk.incubator.vector -XX:MaxRAMPercentage=70 -XX:+ExitOnOutOfMemoryError" \
    SERVER_ADDRESS=0.0.0.0 \
    DJL_CACHE_DIR=/tmp/djl \
    GRAPHKIN_DATA_DIR=/data
RUN install -d -o 10001 -g 10001 /data
VOLUME /data
USER 10001:10001
EXPOSE 8080
ENTRYPOINT ["java", "-jar", "graphkin.jar"]
