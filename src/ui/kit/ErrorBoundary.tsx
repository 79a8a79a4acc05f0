import { Component, type ReactNode } from 'react';

interface Props {
  readonly fallback: (message: string) => ReactNode;
  /** When it changes, the children are tried again. */
  readonly resetKey?: string;
  readonly children: ReactNode;
}

export class ErrorBoundary extends Component<Props, { message?: string }> {
  override state: { message?: string } = {};

  static getDerivedStateFromError(error: Error): object {
    return { message: error.message };
  }

  override componentDidUpdate({ resetKey }: Props): void {
    if (resetKey !== this.props.resetKey && this.state.message !== undefined) this.setState({ message: undefined });
  }

  override render(): ReactNode {
    return this.state.message === undefined ? this.props.children : this.props.fallback(this.state.message);
  }
}
