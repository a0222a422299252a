module com.example.application {
  requires org.subsieve.api;
  requires org.subsieve.core;
}
