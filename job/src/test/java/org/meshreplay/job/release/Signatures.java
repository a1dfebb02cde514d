package org.meshreplay.job.release;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What other people's code can link against, as one line for each fact that it may rely on. */
final class Signatures {
    /** Starts the line of a method that every class which implements or extends its type must have. */
    static final String OBLIGATION = "abstract ";

    /** The product's own classes. */
    static final JavaClasses PRODUCT = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .withImportOption(location -> !location.contains("org/meshreplay/testing/"))
            .importPackages("org.meshreplay");

    private Signatures() {}

    static Stream<Class<?>> promisedTypes() {
        return PRODUCT.stream().<Class<?>>map(JavaClass::reflect).filter(Signatures::isPromised);
    }

    static Stream<String> all() {
        return promisedTypes().flatMap(Signatures::of);
    }

    static String nameOf(Type type) {
        return type.getTypeName().replace("org.meshreplay.", "").replaceAll("\\bjava\\.(lang|util)\\.(?=[A-Z])", "");
    }

    static Stream<String> obligationsOf(Class<?> type) {
        return methodsOf(type)
                .filter(method -> Modifier.isAbstract(method.getModifiers()))
                .map(method -> OBLIGATION + nameOf(type) + " " + method.getName() + parametersOf(method));
    }

    private static Stream<String> of(Class<?> type) {
        List<String> facts = new ArrayList<>();
        facts.add(type.isInterface() ? "is an interface" : "is a class");
        if (!Modifier.isFinal(type.getModifiers()) && !type.isSealed()) {
            facts.add("can be extended");
        }
        supertypesOf(type)
                .filter(other -> other != type && other != Object.class && isPromised(other))
                .forEach(other -> facts.add("extends " + nameOf(other)));
        for (Constructor<?> constructor : type.getDeclaredConstructors()) {
            if (isPromisedMember(constructor)) {
                facts.add(modifiersOf(constructor) + "new" + parametersOf(constructor));
            }
        }
        methodsOf(type)
                .forEach(method -> facts.add(modifiersOf(method) + nameOf(method.getGenericReturnType()) + " "
                        + method.getName() + parametersOf(method)));
        for (Field field : type.getDeclaredFields()) {
            if (isPromisedMember(field)) {
                facts.add(modifiersOf(field) + nameOf(field.getGenericType()) + " " + field.getName());
            }
        }
        return Stream.concat(facts.stream().map(fact -> "type " + nameOf(type) + " " + fact), obligationsOf(type));
    }

    /** With those that it inherits from our own types, so that a method may move up. */
    private static Stream<Method> methodsOf(Class<?> type) {
        return Stream.concat(
                        Arrays.stream(type.getMethods()),
                        Arrays.stream(type.getDeclaredMethods())
                                .filter(method -> Modifier.isProtected(method.getModifiers())))
                .filter(method -> method.getDeclaringClass().getName().startsWith("org.meshreplay."))
                .filter(method -> !List.of("equals", "hashCode", "toString").contains(method.getName()))
                .filter(method -> !isInherited(method, type))
                .filter(Signatures::isPromisedMember);
    }

    /** Whether the method only overrides one of a library's class, which the type offers either way. */
    private static boolean isInherited(Method method, Class<?> type) {
        return supertypesOf(type)
                .filter(other -> !other.getName().startsWith("org.meshreplay."))
                .flatMap(other -> Arrays.stream(other.getMethods()))
                .anyMatch(other -> other.getName().equals(method.getName())
                        && Arrays.equals(other.getParameterTypes(), method.getParameterTypes()));
    }

    private static Stream<Class<?>> supertypesOf(Class<?> type) {
        return Stream.concat(
                Stream.of(type),
                Stream.concat(Stream.<Class<?>>of(type.getSuperclass()), Arrays.stream(type.getInterfaces()))
                        .filter(Objects::nonNull)
                        .flatMap(Signatures::supertypesOf));
    }

    private static boolean isPromised(Class<?> type) {
        return isVisible(type.getModifiers())
                && !isInternal(type)
                && (type.getEnclosingClass() == null || isPromised(type.getEnclosingClass()));
    }

    private static <M extends Member & AnnotatedElement> boolean isPromisedMember(M member) {
        return isVisible(member.getModifiers()) && !member.isSynthetic() && !isInternal(member);
    }

    private static boolean isVisible(int modifiers) {
        return Modifier.isPublic(modifiers) || Modifier.isProtected(modifiers);
    }

    private static boolean isInternal(AnnotatedElement element) {
        return Arrays.stream(element.getDeclaredAnnotations())
                .anyMatch(mark -> mark.annotationType().getSimpleName().equals("Internal"));
    }

    private static String modifiersOf(Member member) {
        return (Modifier.isProtected(member.getModifiers()) ? "protected " : "")
                + (Modifier.isStatic(member.getModifiers()) ? "static " : "");
    }

    private static String parametersOf(Executable code) {
        return Arrays.stream(code.getGenericParameterTypes())
                .map(Signatures::nameOf)
                .collect(Collectors.joining(", ", "(", ")"));
    }
}
