// Loaded into the command under test. It sends every TLS connection to the test forge on loopback.

import tls from "node:tls";

const { connect } = tls;
tls.connect = (options, ...rest) =>
  connect(
    {
      ...options,
      host: "127.0.0.1",
      port: Number(process.env.TEST_FORGE_PORT),
      rejectUnauthorized: process.env.TEST_FORGE_VERIFY === "1",
    },
    ...rest,
  );
