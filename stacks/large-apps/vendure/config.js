process.env.VENDURE_DISABLE_TELEMETRY = 'true';
const vendure = require('@vendure/core');

module.exports = {
  apiOptions: { hostname: '127.0.0.1', port: Number(process.env.PORT) },
  authOptions: { tokenMethod: 'bearer', superadminCredentials: { identifier: 'admin', password: 'only-for-tests' } },
  dbConnectionOptions: { type: 'postgres', url: process.env.DATABASE_URL },
  paymentOptions: { paymentMethodHandlers: [] },
  logger: new vendure.DefaultLogger({ level: vendure.LogLevel.Warn }),
  plugins: [vendure.DefaultJobQueuePlugin, vendure.DefaultSearchPlugin.init({})],
};
