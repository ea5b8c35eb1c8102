using Workerd = import "/workerd/workerd.capnp";

const config :Workerd.Config = (
  services = [
    (name = "app", worker = (
      modules = [(name = "index.js", esModule = embed "dist/index.js")],
      compatibilityDate = "2026-12-01",
      globalOutbound = "shop",
    )),
    # Its address comes from --external-addr.
    (name = "shop", external = (http = ())),
  ],
  sockets = [(name = "http", address = "127.0.0.1:0", http = (), service = "app")],
);
